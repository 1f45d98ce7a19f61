import 'bootstrap';
import 'bootstrap/dist/css/bootstrap.css';
import 'bootstrap-icons/font/bootstrap-icons.css';
import { BOOKS, FRUIT, ONE_FRUIT, asked, hear, stage } from '../stage.js';

stage.innerHTML = asked({
  dialog: `
    <button class="btn" data-bs-toggle="modal" data-bs-target=".modal">Ask</button>
    <div class="modal fade" tabindex="-1"><div class="modal-dialog"><div class="modal-content">
      <div class="modal-header"><h5 class="modal-title">Archive the book?</h5></div>
      <div class="modal-body">It leaves the shelf.</div>
      <div class="modal-footer">
        <button class="btn" data-bs-dismiss="modal" value="archived"><i class="bi bi-archive"></i> Archive</button>
      </div>
    </div></div></div>`,
  single: `
    <label for="pick">Pick</label>
    <select id="pick" class="form-select">
      ${FRUIT.map((fruit) => `<option ${fruit === ONE_FRUIT ? 'selected' : ''}>${fruit}</option>`).join('')}
    </select>`,
  table: `
    <table class="table">
      <thead><tr><th>Code <i class="bi bi-sort-up"></i><th>Title<th>Pages</thead>
      ${BOOKS.map(({ code, title, pages }) => `<tr><td>${code}<td>${title}<td>${pages}`).join('')}
    </table>`,
  menu: `
    <nav class="nav">
      <a class="nav-link" href="#loans"><i class="bi bi-book"></i> Loans</a>
      <div class="dropdown">
        <button class="nav-link dropdown-toggle" data-bs-toggle="dropdown" aria-expanded="false">Browse</button>
        <div class="dropdown-menu"><a class="dropdown-item" href="#poetry">Poetry</a></div>
      </div>
    </nav>`,
});
stage.querySelector('select')?.addEventListener('change', ({ target }) => hear(target.value));
stage.querySelector('button[value]')?.addEventListener('click', () => hear('archived'));

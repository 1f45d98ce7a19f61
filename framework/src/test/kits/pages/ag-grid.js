import { AllCommunityModule, ModuleRegistry, createGrid } from 'ag-grid-community';
import { BOOKS, HEADERS, LIBRARY, LOANS, YEARS, asked, stage } from '../stage.js';

ModuleRegistry.registerModules([AllCommunityModule]);
const columnDefs = Object.entries(HEADERS).map(([field, headerName]) => ({ field, headerName }));
const [code, ...others] = columnDefs;

stage.style.height = '360px';
createGrid(
  stage,
  asked({
    grid: { rowData: BOOKS, columnDefs },
    pinned: {
      rowData: BOOKS,
      columnDefs: [
        { ...code, pinned: 'left' },
        { headerName: 'Details', children: others },
      ],
      defaultColDef: { filter: true, floatingFilter: true },
    },
    long: { rowData: LIBRARY, columnDefs },
    wide: { rowData: LOANS, columnDefs: [...columnDefs, ...YEARS.map((field) => ({ field }))] },
  }),
);

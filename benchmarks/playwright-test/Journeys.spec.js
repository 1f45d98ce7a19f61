import { test as base, expect } from '@playwright/test';

const test = base.extend({
  session: [
    async ({ browser }, use, worker) => {
      const page = await browser.newPage({ baseURL: process.env.SITE, storageState: undefined });
      await page.goto('/login');
      await page.getByLabel('E-mail address').fill(`shopper${worker.parallelIndex}@example.com`);
      await page.getByLabel('Password').fill('password');
      await page.getByRole('button', { name: 'Sign in' }).click();
      await page.getByTestId('shopper').waitFor();
      const state = await page.context().storageState();
      await page.close();
      await use(state);
    },
    { scope: 'worker' },
  ],
  storageState: ({ session }, use) => use(session),
  api: [
    async ({ playwright }, use) => {
      const api = await playwright.request.newContext({
        baseURL: process.env.SITE,
        extraHTTPHeaders: { Authorization: `Basic ${btoa('api:password')}` },
        failOnStatusCode: true,
        storageState: undefined,
      });
      await use(api);
      await api.dispose();
    },
    { scope: 'worker' },
  ],
  product: async ({ api }, use) => {
    const name = `Lamp-${crypto.randomUUID().slice(-12)}`;
    const data = { sku: name, name, category: 'Desk', price: 19.9, stock: 5 };
    const product = await (await api.post('/api/products', { data })).json();
    await use(product);
    await api.delete(`/api/products/${product.id}`);
  },
});

async function add(page, product) {
  await page.goto(`/products/${product.id}`);
  await page.getByRole('button', { name: 'Add to cart' }).click();
  await expect(page.getByTestId('total')).toHaveText('£19.90');
}

for (let part = 1; part <= 10; part++) {
  for (let number = 0; number < Number(process.env.REPEAT); number++) {
    test.describe(`part ${part}, round ${number}`, () => {
      test('adds to the cart', ({ page, product }) => add(page, product));

      test('removes from the cart', async ({ page, product }) => {
        await add(page, product);
        await page.getByRole('button', { name: 'Remove' }).click();
        await expect(page.getByText('Your cart is empty')).toBeVisible();
      });

      test('searches', async ({ page, product }) => {
        await page.goto('/');
        await page.getByRole('searchbox').fill(product.name);
        await page.getByRole('button', { name: 'Apply' }).click();
        await expect(page.getByRole('article').getByRole('heading')).toHaveText([product.name]);
      });
    });
  }
}

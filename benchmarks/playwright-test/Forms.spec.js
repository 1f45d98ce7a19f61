import { expect, test } from '@playwright/test';

for (let part = 1; part <= 20; part++) {
  test.describe(`part ${part}`, () => {
    for (let number = 0; number < Number(process.env.REPEAT); number++) {
      test(`sends the form ${number}`, async ({ page }) => {
        await page.goto('/form');
        await page.getByLabel('Name').fill(`Visitor ${number}`);
        await page.getByLabel('E-mail address').fill(`visitor${number}@example.com`);
        await page.getByRole('button').click();
        await expect(page.getByRole('heading')).toHaveText(`Thank you, Visitor ${number}`);
      });
    }
  });
}

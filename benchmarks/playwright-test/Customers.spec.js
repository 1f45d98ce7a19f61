import { expect, test } from '@playwright/test';

for (let part = 1; part <= 20; part++) {
  test.describe(`part ${part}`, () => {
    for (let number = 0; number < Number(process.env.REPEAT); number++) {
      test(`adds the customer ${number}`, async ({ page }) => {
        await page.goto('/');
        await page.getByLabel('Name').fill(`Visitor ${number}`);
        await page.getByLabel('E-mail address').fill(`visitor${number}@example.com`);
        await page.getByRole('button', { name: 'Add' }).click();
        await expect(page.getByRole('alert')).toHaveText(`Added Visitor ${number}`);
      });
    }
  });
}

import { expect, test } from '../support/window';
import { button, type } from './queue/screen';

test('the calendar follows its field, so a day that was cleared can be picked again', async ({ hoist }) => {
  const { page } = hoist;
  const [field, calendar] = [page.getByRole('textbox', { name: 'From' }), page.locator('[type=date]').first()];
  await button(page, 'History').click();
  await calendar.fill('2026-01-05');
  await expect(field).toHaveValue('2026-01-05');
  await button(page, 'Show all').click();
  await expect(calendar).toHaveValue('');
  await type(field, '2026/2/3');
  await expect(calendar).toHaveValue('2026-02-03');
});

import { Command } from 'commander';
import { expect, it } from 'vitest';
import { OPTION_NAMES } from '../model/options/schema';
import { addOptionFlags, optionsFromFlags } from './option-flags';

function command() {
  const upload = new Command().exitOverride();
  addOptionFlags(upload);
  return upload;
}
const read = (...args) => optionsFromFlags(command().parse(args, { from: 'user' }).opts());

it('sets nothing unasked', () => expect(read()).toEqual({}));

it('has a flag for every option', () => {
  const samples = { '--method': 'put', '--if-exists': 'skip', '--expires-days': '3' };
  const args = command().options.flatMap(({ long, required }) => (required ? [long, samples[long] ?? 'id=a'] : [long]));
  expect(Object.keys(read(...args))).toEqual(OPTION_NAMES);
});

it('reads lists', () => {
  const grantees = 'emailAddress="xyz@amazon.com", id=8a69';
  expect(
    read('--metadata', 'a=b=c', '--metadata', 'd=', '--tag', 'TagA', '--grant-read-acp', grantees, '--method', 'POST'),
  ).toEqual({
    metadata: [
      { name: 'a', value: 'b=c' },
      { name: 'd', value: '' },
    ],
    tags: [{ name: 'TagA', value: '' }],
    grants: [
      { permission: 'read-acp', type: 'emailAddress', grantee: 'xyz@amazon.com' },
      { permission: 'read-acp', type: 'id', grantee: '8a69' },
    ],
    method: 'post',
  });
});

it.each([
  ['--metadata', 'novalue', 'NAME=VALUE'],
  ['--tag', '=b', 'NAME=VALUE'],
  ['--grant-read', 'someone', 'id=ID'],
  ['--expires-days', '3d', 'whole number'],
  ['--if-exists', 'ask', 'keep-both'],
  ['--sse', '', 'a value'],
])('refuses %s “%s”', (flag, value, advice) => expect(() => read(flag, value)).toThrow(advice));

it('lists each provider’s values in the help', () => {
  const help = command().helpInformation().replace(/\s+/g, ' ');
  expect(help).toContain('oss: Standard, IA, Archive, ColdArchive');
  expect(help).toContain('REDUCED_REDUNDANCY (retired)');
});

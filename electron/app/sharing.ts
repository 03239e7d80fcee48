import { refusal } from '../model/failure';
import type { Language } from '../model/messages';
import { asFormOptions, checkFormRequest, checkUrlRequest } from '../model/sharing';
import type { FormFormat, FormRequest, ShareProblem, UrlRequest } from '../model/sharing';
import { formPage } from '../protocol/form-page';
import type { StoreClient } from '../protocol/types';

function refuseAny([problem]: ShareProblem[]): void {
  if (problem) throw refusal('InvalidOption', problem.message);
}

/** A signed form as the text of a file: a web page, or JSON in the shape that AWS's SDKs give. */
export async function signForm(
  client: StoreClient,
  request: FormRequest,
  format: FormFormat,
  language: Language,
): Promise<{ text: string; expiresAt: number }> {
  refuseAny(checkFormRequest(client.account, request));
  const expiresAt = Date.now() + request.seconds * 1000;
  const terms = { ...request, options: asFormOptions(request.options) };
  const form = await client.signForm(terms);
  if (format === 'html') return { text: formPage(form, terms, language), expiresAt };
  const fields = Object.fromEntries(form.fields.map(({ name, value }) => [name, value]));
  return { text: `${JSON.stringify({ url: form.url, fields }, undefined, 2)}\n`, expiresAt };
}

export async function signPutUrl(
  client: StoreClient,
  request: UrlRequest,
): Promise<{ url: string; expiresAt: number }> {
  refuseAny(checkUrlRequest(client.account, request));
  const { bucket, key, seconds } = request;
  const expiresAt = Date.now() + seconds * 1000;
  return { url: await client.signUrl('PUT', { bucket, key }, seconds), expiresAt };
}

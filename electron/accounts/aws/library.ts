// AWS's library is large. Import this file lazily, and the library through it alone, so that it stays in one bundle.
export { fromIni } from '@aws-sdk/credential-provider-ini';
export { parseKnownFiles } from '@smithy/core/config';

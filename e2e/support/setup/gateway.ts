import { missingPackages } from '../../../build/setup/system-packages.mjs';
import { startGateway } from '../gateway';

/** Starts Ceph for the run, unless the S3_TEST_* variables already name a server. */
export default async function setUp(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.S3_TEST_ENDPOINT || missingPackages('ceph').length > 0) return undefined;
  const gateway = await startGateway();
  Object.assign(process.env, gateway.env);
  return gateway.stop;
}

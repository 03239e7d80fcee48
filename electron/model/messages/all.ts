import { formMessages } from './accounts/form';
import { importMessages } from './accounts/import';
import { problemsMessages } from './accounts/problems';
import { secretsMessages } from './accounts/secrets';
import { testMessages } from './accounts/test';
import { browserMessages } from './buckets/browser';
import { changeMessages } from './buckets/changes';
import { copyingMessages } from './buckets/copying';
import { downloadMessages } from './buckets/downloads';
import { manageMessages } from './buckets/manage';
import { objectMessages } from './buckets/object';
import { restoreMessages } from './buckets/restore';
import { desktopMessages } from './desktop';
import { doctorMessages } from './doctor';
import { accountMessages } from './errors/account';
import { networkMessages } from './errors/network';
import { objectErrorMessages } from './errors/object';
import { presignedMessages } from './errors/presigned';
import { receiptMessages } from './history/receipt';
import { viewMessages } from './history/view';
import { linksMessages } from './links';
import { checkMessages } from './options/checks';
import { fieldMessages } from './options/fields';
import { libraryMessages } from './options/library';
import { panelMessages } from './options/panel';
import { picturesMessages } from './pictures';
import { providersMessages } from './providers';
import { sharingMessages } from './sharing';
import { streamMessages } from './stream';
import { supportMessages } from './support';
import { syncMessages } from './sync';
import { syncedFoldersMessages } from './synced-folders';
import { transferMessages } from './transfer';
import { frameMessages } from './window/frame';
import { gridMessages } from './window/grid';
import { settingsMessages } from './window/settings';
import { statusMessages } from './window/status';
import { uiMessages } from './window/ui';

export const CATALOGS = {
  ...formMessages,
  ...importMessages,
  ...problemsMessages,
  ...secretsMessages,
  ...testMessages,
  ...browserMessages,
  ...changeMessages,
  ...copyingMessages,
  ...downloadMessages,
  ...manageMessages,
  ...objectMessages,
  ...restoreMessages,
  ...desktopMessages,
  ...doctorMessages,
  ...accountMessages,
  ...networkMessages,
  ...objectErrorMessages,
  ...presignedMessages,
  ...receiptMessages,
  ...viewMessages,
  ...linksMessages,
  ...checkMessages,
  ...fieldMessages,
  ...libraryMessages,
  ...panelMessages,
  ...picturesMessages,
  ...providersMessages,
  ...sharingMessages,
  ...streamMessages,
  ...supportMessages,
  ...syncMessages,
  ...syncedFoldersMessages,
  ...transferMessages,
  ...frameMessages,
  ...gridMessages,
  ...settingsMessages,
  ...statusMessages,
  ...uiMessages,
};

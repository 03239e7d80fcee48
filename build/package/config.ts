import type { Configuration, FileSet } from 'electron-builder';
import type { ElectronRuntime } from '../electron/runtime';
import { version } from '../../package.json';
import { finishApp, removeDefaultApp } from './finish-app';
import { desktopEntry } from './linux/desktop-entry';

/** What a package calls itself. One made on the fallback Electron says so in every name. */
export interface Edition {
  isTestBuild: boolean;
  version: string;
  title: string;
  /** The start of each installer's file name. */
  fileStem: string;
}

export function editionFor(electron: ElectronRuntime, wantsRelease: boolean): Edition {
  if (!electron.isFallback) return { isTestBuild: false, version, title: 'Hoist', fileStem: `hoist-${version}` };
  if (wantsRelease) {
    throw new Error(
      `A release cannot be built on the fallback Electron ${electron.version}, which gets no security fixes. ` +
        'Build it where the official Electron can be downloaded, or leave out --release for a test build.',
    );
  }
  return {
    isTestBuild: true,
    version: `${version}-test`,
    title: 'Hoist (test build)',
    fileStem: `hoist-${version}-test-build`,
  };
}

/** A native module's loader and the one binary for the target, without its sources. */
function nativeModule(name: string, ...files: string[]): FileSet {
  const folder = `node_modules/${name}`;
  return { from: folder, to: folder, filter: ['package.json', ...files] };
}

/** Signing needs no setting here: electron-builder reads CSC_LINK, APPLE_ID and the like from the environment. */
export function builderConfig(electron: ElectronRuntime, edition: Edition, output: string): Configuration {
  const prebuilds = 'prebuilds/${platform}-${arch}/*.node';
  return {
    appId: 'app.hoist.desktop',
    artifactName: `${edition.fileStem}-\${os}-\${arch}.\${ext}`,
    directories: { output, buildResources: 'build/icons' },
    electronVersion: electron.version,
    electronDist: electron.isFallback ? electron.folder : undefined,
    electronLanguages: ['en-US', 'en-GB', 'zh-CN'],
    extraMetadata: { version: edition.version },
    publish: null,

    // False tells electron-builder to neither rebuild nor collect node_modules: `files` names what ships.
    beforeBuild: async () => false,
    files: [
      'dist/{*.cjs,icons/*,renderer/**}',
      '!dist/{hoist.cjs,cli.cjs,launcher-*,renderer/licenses.md}',
      nativeModule('keytar', 'lib/keytar.js', prebuilds),
      nativeModule('@photostructure/sqlite', 'dist/index.cjs', prebuilds, '!**/*.musl.node'),
      nativeModule('node-gyp-build', 'index.js', 'node-gyp-build.js'),
    ],
    asarUnpack: '**/*.node',
    extraResources: [
      { from: 'LICENSE', to: 'licenses/hoist.txt' },
      { from: 'dist/licenses/app.md', to: 'licenses/main-process.md' },
      { from: 'dist/renderer/licenses.md', to: 'licenses/window.md' },
      { from: 'node_modules/keytar/LICENSE.md', to: 'licenses/keytar.md' },
      { from: 'node_modules/@photostructure/sqlite/LICENSE', to: 'licenses/sqlite.txt' },
      { from: 'node_modules/node-gyp-build/LICENSE', to: 'licenses/node-gyp-build.txt' },
    ],
    afterExtract: removeDefaultApp,
    afterPack: finishApp,

    linux: {
      // build/package/linux/deb.ts makes the .deb from the unpacked app. AppImage tools come from GitHub, as Electron does.
      target: edition.isTestBuild ? 'dir' : 'AppImage',
      executableName: 'hoist',
      icon: 'build/icons/sizes',
      category: 'Network;FileTransfer',
      desktop: { entry: desktopEntry(edition.title) },
    },
    // The default would start every AppImage with --no-sandbox.
    appImage: { executableArgs: [] },
    mac: {
      target: { target: 'dmg', arch: ['x64', 'arm64'] },
      icon: 'build/icons/app/icon.png',
      category: 'public.app-category.utilities',
      extendInfo: {
        // "Open With" and drops on the dock icon, for any file or folder, without becoming anything's default.
        CFBundleDocumentTypes: [
          {
            CFBundleTypeName: 'Files and folders',
            CFBundleTypeRole: 'Viewer',
            LSHandlerRank: 'Alternate',
            LSItemContentTypes: ['public.data', 'public.folder'],
          },
        ],
      },
    },
    win: { target: 'nsis', icon: 'build/icons/app/icon.png' },
    nsis: { oneClick: false, include: 'build/package/installer.nsh' },
  };
}

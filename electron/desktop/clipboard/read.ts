import { clipboard, nativeImage, type NativeImage } from 'electron';
import { fileURLToPath } from 'node:url';

type ClipboardContent = { paths: string[] } | { png: Buffer };

/** Before Electron 44. */
interface SynchronousClipboard {
  readBuffer(format: string): Buffer;
  readImage(): NativeImage;
}

const older = 'readImage' in clipboard ? (clipboard as unknown as SynchronousClipboard) : undefined;

/** Empty if the clipboard has nothing of this type. */
async function bytesOf(type: string): Promise<Buffer> {
  if (older) return older.readBuffer(type);
  const item = (await clipboard.read()).find(({ types }) => types.includes(type));
  const blob = await item?.getType(type);
  return blob && 'arrayBuffer' in blob ? Buffer.from(await blob.arrayBuffer()) : Buffer.alloc(0);
}

function localPathsIn(uriList: string): string[] {
  return uriList.split(/[\r\n\0]+/).flatMap((uri) => {
    try {
      return fileURLToPath(uri);
    } catch {
      // A comment, a web address, or a file of another computer.
      return [];
    }
  });
}

/** A PNG is kept byte for byte. */
async function readPicture(): Promise<Buffer> {
  const png = await bytesOf('image/png');
  if (png.length > 0) return png;
  const jpeg = await bytesOf('image/jpeg');
  if (jpeg.length > 0) return nativeImage.createFromBuffer(jpeg).toPNG();
  return older?.readImage().toPNG() ?? png;
}

/** Files come first: a file manager also offers a copied file's icon as a picture. */
export async function readClipboard(): Promise<ClipboardContent | undefined> {
  const paths = localPathsIn((await bytesOf('text/uri-list')).toString());
  if (paths.length > 0) return { paths };
  const png = await readPicture();
  return png.length > 0 ? { png } : undefined;
}

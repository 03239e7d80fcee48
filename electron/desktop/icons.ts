import { join } from 'node:path';

const icon = (name: string): string => join(import.meta.dirname, 'icons', name);

export const APP_ICON = icon('icon.png');
export const TRAY_ICON = icon(process.platform === 'darwin' ? 'trayTemplate.png' : 'tray.png');

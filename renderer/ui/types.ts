import type { Component } from 'svelte';

export type Tone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger';
export type Icon = Component<{ size?: number; strokeWidth?: number; color?: string }>;

export interface Choice<Value extends string = string> {
  value: Value;
  label: string;
}

// The types of catalogue.js, which catalogue.py writes from the functions' definitions.

export interface Field {
  name: string;
  symbol: string;
  help: string;
  example: string;
}

export interface Entry {
  name: string;
  chapter: string;
  otherNames: string[];
  signature: string;
  paragraphs: string[];
  equations: string[];
  facts: [label: string, text: string][];
  fields: Field[];
}

/** The folder of Pyodide and numpy, from that of the scripts. */
export const runtime: string;
export const functions: Entry[];
export const templates: { name: string; summary: string }[];

import type { Language } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';

export interface Standard {
  /** As the user spelled it. */
  name: string;
  language: Language;
  /** The value of `__STDC_VERSION__` or `__cplusplus`; 0 for C89, which has neither. */
  version: number;
  /** Without GNU extensions. */
  isStrict: boolean;
}

// prettier-ignore
const VERSIONS: Record<Language, Record<string, number>> = {
  c: {
    89: 0, 90: 0, 99: 199901, '9x': 199901, 11: 201112, '1x': 201112, 17: 201710, 18: 201710, 23: 202311, '2x': 202311,
    '2y': 202400,
  },
  'c++': {
    98: 199711, '03': 199711, 11: 201103, '0x': 201103, 14: 201402, '1y': 201402, 17: 201703, '1z': 201703, 20: 202002,
    '2a': 202002, 23: 202302, '2b': 202302, 26: 202400, '2c': 202400,
  },
};
const ISO_NAMES = /^iso9899:(?:19|20)(\d[\dx])(?:09)?$/;
const DEFAULTS: Record<Language, string> = { c: 'gnu17', 'c++': 'gnu++17' };

function parseStandard(name: string): Standard {
  const usual = name === 'iso9899:199409' ? 'c90' : name.replace(ISO_NAMES, 'c$1');
  const [, family, plus, year = ''] = /^(c|gnu)(\+\+)?(\d\w)$/.exec(usual) ?? [];
  const language = plus ? 'c++' : 'c';
  const version = VERSIONS[language][year];
  if (version === undefined) {
    throw new InputError(
      `--std ${name}: unknown standard; try c89 to c23, c++98 to c++26, or gnu17, gnu++20 and the like`,
    );
  }
  return { name, language, version, isStrict: family === 'c' };
}

/** The standard that the user asked for if it is one of this language, else the default. */
export function standardFor(language: Language, requested: string | undefined): Standard {
  const standard = requested === undefined ? undefined : parseStandard(requested);
  return standard?.language === language ? standard : parseStandard(DEFAULTS[language]);
}

/** Widespread libraries whose names do not follow from their symbols. */
const KNOWN: [prefix: RegExp, library: string][] = [
  [/^(?:deflate|inflate|gz|adler32|crc32|(?:un)?compress|zlib|zError)/, 'z'],
  [/^(?:SSL|D?TLS)_/, 'ssl'],
  [/^(?:ASN1|BIO|BN|CRYPTO|EC|ERR|EVP|OBJ|OPENSSL|OSSL|PEM|RAND|RSA|X509|SHA\d*|MD5|HMAC|d2i|i2d)(?:_|$)/, 'crypto'],
  [/^xml[A-Z]/, 'xml2'],
  [/^XML_/, 'expat'],
  [/^FT_/, 'freetype'],
  [/^g_/, 'glib-2.0'],
  [/^(?:u|ucnv|uloc|unorm2|uidna|UCNV)_/, 'icuuc'],
  [/^__gmp/, 'gmp'],
  [/^pcre2_.*_8$/, 'pcre2-8'],
  [/^Brotli/, 'brotlidec'],
  [/^(?:tget(?:ent|flag|num|str)|tgoto|tputs|BC|PC|UP)$/, 'tinfo'],
  [/^[a-z\d]+q$/, 'quadmath'],
  [/^__atomic_/, 'atomic'],
  [/^(?:GOMP|omp)_/, 'gomp'],
  [/^crypt(?:_r)?$/, 'crypt'],
];

/** No other library may use a reserved name, so its spelling is proof enough on any host. */
export function libraryOfReservedName(name: string): string | undefined {
  return name.startsWith('__') ? KNOWN.find(([pattern]) => pattern.test(name))?.[1] : undefined;
}

/** The `-l` names worth looking into for a source name: ZSTD_compress suggests zstd. They prove nothing until read. */
export function likelyLibrariesOf(name: string): string[] {
  const prefix = /^(?:lib)?([A-Za-z][A-Za-z0-9]+)(?:_|::)/.exec(name)?.[1]?.toLowerCase();
  return [
    ...KNOWN.filter(([pattern]) => pattern.test(name)).map(([, library]) => library),
    ...(prefix ? [prefix] : []),
  ];
}

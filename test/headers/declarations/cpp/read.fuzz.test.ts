import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCpp } from './support.js';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) };

const VALID =
  `namespace k { inline namespace v { template < class T , int N = 2 > struct B : A < T > { typedef T U ; } ; }
  template < class T > using P = T * ; using namespace v ; namespace w = v ; using k :: B ; enum class E : int { X = 1 } ;
  class K_API S final : public B < int > { public : S ( ) : a { 1 } { } virtual ~ S ( ) = 0 ; operator B < U > ( ) const ;
  int operator ( ) ( P < U > = nullptr , ... ) && noexcept ; friend void f ( int S :: * , void ( * ) ( E ) ) ; static const int n = 3 ; } ;
  template < > struct B < S > { auto g ( int ( & ) [ 2 ] ) -> decltype ( n ) ; } ; extern "C" { extern int c , d ( ) ; }
  typedef struct { } T ; inline S :: operator B < U > ( ) const { } }`.split(/\s+/);

const edit = fc.record({
  at: fc.nat(VALID.length),
  remove: fc.nat(3),
  insert: fc.array(fc.constantFrom(...VALID), { maxLength: 3 }),
});

test('damaged C++ is read or reported, and never hides the declaration before it', () => {
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 12 }), (edits) => {
      const tokens = [...VALID];
      for (const { at, remove, insert } of edits) tokens.splice(at, remove, ...insert);
      const { declarations } = readCpp(`void before();\n${tokens.join(' ')}`);
      expect(declarations.map(({ name }) => name)).toContain('before');
    }),
    settings,
  );
});

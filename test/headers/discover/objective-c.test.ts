import { expect, test } from 'vitest';
import { preprocess } from '../preprocess/support.js';

const read = (text: string, target = 'arm64-apple-ios') => preprocess({ 'k.h': text }, ['k.h'], { target });

test.each([
  '@class A, B;',
  '@import Foundation.NSString;',
  '@protocol P;',
  '@protocol P, Q;',
  '@protocol P <Q> @optional - (void)run:(int)a with:(void (^)(int))b; @end',
  '@interface A<T> : B <P> { @public int x; } @property (class) int y; + (id)new; @end',
  '__attribute__((visibility("default"))) K_API @interface A (Extra) @end',
  '@implementation A - (id)f { extern int g; return @protocol(P); } @end',
  '@compatibility_alias A B;',
])('%s is passed over, and the header stays C', (text) => {
  expect(read(`int a; ${text} int b;`)).toMatchObject({ text: 'int a ; int b ;', languages: { 'k.h': 'c' } });
});

test('the C inside a block is kept', () => {
  const text = '@interface A extern int a; - (void)f; typedef struct { int x; } s; @end';
  expect(read(text).text).toBe('extern int a ; typedef struct { int x ; } s ;');
});

test("type arguments are dropped, and on Apple's targets only", () => {
  const text = 'NSDictionary<id<P>, NSArray<A *>> *f(id<P, Q> a); enum { B = A < C, D = C > A };';
  expect(read(text).text).toBe('NSDictionary * f ( id a ) ; enum { B = A < C , D = C > A } ;');
  expect(read('typedef NSArray<id> List;').text).toBe('typedef NSArray List ;');
  expect(read('id<P> f(void);', 'x86_64-linux-gnu').text).toBe('id < P > f ( void ) ;');
});

test('a literal stays, and so does a block with no end', () => {
  expect(read('id a = @"text"; @interface A int b; @interface B @end int c;').text).toBe(
    'id a = @ "text" ; @ interface A int b ; int c ;',
  );
});

test('C++ keeps its template arguments', () => {
  const { text } = preprocess({ 'k.hpp': '@class A; Box<int> *f();' }, ['k.hpp'], { target: 'arm64-apple-ios' });
  expect(text).toBe('Box < int > * f ( ) ;');
  expect(read('namespace k { Box<int> *f(); }').text).toBe('namespace k { Box < int > * f ( ) ; }');
});

import { readFileSync } from 'node:fs';
import { decodeName, demangle } from '../../src/names/decode.js';
import { fixture } from '../support/workspace.js';

export type Answer = [symbol: string, text: string];

export const recordedAnswers = (scheme: 'itanium' | 'msvc') =>
  readFileSync(fixture(`names/${scheme}.tsv`), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t') as Answer);

/** Where LLVM 14 prints something that is not C++, what turns our text into its text. */
const LLVM_SLIPS: ((text: string) => string)[] = [
  // It loses the name of a constructor or destructor whose class has an ABI tag.
  (text) => text.replace(/(\w+)(\[abi:\w+\]::~?)\1\(/, '$1$2('),
  (text) => text.replace('delete fp', 'deletefp'),
];

/** Sorts LLVM's answers by how ours compare. It gives a symbol back as it is if it cannot decode it. */
export function compareWithLlvm(answers: Answer[]) {
  const result = { same: 0, llvmSlips: 0, onlyWeDecode: 0, neitherDecodes: [] as string[], different: [] as string[] };
  for (const [symbol, theirs] of answers) {
    const ours = demangle(symbol);
    if ((ours === symbol) !== (decodeName(symbol) === undefined))
      result.different.push(`${symbol}: text or structure only`);
    else if (ours === symbol && theirs === symbol) result.neitherDecodes.push(symbol);
    else if (ours === theirs) result.same++;
    else if (theirs === symbol) result.onlyWeDecode++;
    else if (LLVM_SLIPS.some((slip) => slip(ours) === theirs)) result.llvmSlips++;
    // For a back-reference to an anonymous namespace, llvm-undname prints the namespace's hash.
    else if (ours === theirs.replace(/\b0x[\dA-F]{8}::/g, "`anonymous namespace'::")) result.llvmSlips++;
    else result.different.push(`${symbol}\n  LLVM: ${theirs}\n  ours: ${ours}`);
  }
  return result;
}

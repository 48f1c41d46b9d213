import { providerOf } from '../../match/provider.js';
import type { CheckContext } from '../check-context.js';
import type { Draft } from '../rule.js';
import { describe, subjectOf } from './match.js';

/** A package's `Libs` is all that its users link, and linkers do not take a program's names from what those libraries load. */
export function* definedOnlyIndirectly(context: CheckContext): Iterable<Draft> {
  const { origin, isIndirect } = context.dependencies;
  if (origin === undefined) return;
  for (const match of context.matches.values()) {
    const provider = match.declaration.isWeak || match.declaration.binding ? undefined : providerOf(match, context);
    if (provider === undefined || !isIndirect?.(provider)) continue;
    yield describe(match, {
      message: `${subjectOf(match.declaration)}, but only ${provider} defines it, which users do not link`,
      details: [
        `${context.build.label} loads ${provider}, but a linker does not look there for the names that a program uses.`,
      ],
      help: `Add that library to ${origin}, or remove the declaration.`,
      group: `names are declared, but only ${provider} defines them, which users do not link`,
    });
  }
}

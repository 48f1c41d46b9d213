const OPENS_SCOPE = new Set(['namespace', 'class', 'struct', 'union', 'enum']);
const BEFORE_BODY = new Set([')', 'const', 'noexcept', 'override']);

/** Tells the tokens inside the bodies of functions, which declare no type that others can name. In doubt, it keeps one. */
export class BodyFilter {
  private previous = '';
  /** The declaration at hand may be that of a class or namespace, whose attributes can end with `)` too. */
  private mayOpenScope = false;
  private depthInBody = 0;

  keeps(text: string): boolean {
    if (this.depthInBody > 0) {
      this.depthInBody += Number(text === '{') - Number(text === '}');
      return this.depthInBody === 0;
    }
    if (text === '{' && !this.mayOpenScope && BEFORE_BODY.has(this.previous)) this.depthInBody = 1;
    if (text === '{' || text === '}' || text === ';') this.mayOpenScope = false;
    else if (OPENS_SCOPE.has(text) && this.previous !== '<' && this.previous !== ',') this.mayOpenScope = true;
    this.previous = text;
    return true;
  }
}

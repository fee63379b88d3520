declare module "*.css" {
  const sheet: CSSStyleSheet;
  export default sheet;
}

declare module "*.css?inline" {
  const text: string;
  export default text;
}

/** A script that loads on request imports its style sheet as text. */
declare module "*.css" {
  const text: string;
  export default text;
}

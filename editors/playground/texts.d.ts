// The build gives a script's text for its import.
declare module '*.reid' {
  const text: string;
  export default text;
}

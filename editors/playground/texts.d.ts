// The build gives a script's text for its import.
declare module '*.reid' {
  const text: string;
  export default text;
}

// And the lessons for the tour's. See read-tour.js.
declare module '*/tour.md' {
  const lessons: readonly { id: string; title: string; html: string; code: string }[];
  export default lessons;
}

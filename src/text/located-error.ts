/** Where in a user's text an error lies. Lines and columns count from 1. */
export interface TextLocation {
  line?: number;
  column?: number;
  /** The node property that holds the text. */
  property?: string;
}

/** An error in a script or an expression, which the editor can mark in place. */
export class LocatedError extends Error {
  readonly location: TextLocation;

  constructor(message: string, location: TextLocation) {
    super(message);
    this.location = location;
  }
}

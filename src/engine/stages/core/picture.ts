/** Numbers before the stage beside numbers after it, in the chart that the user picks. */
export interface BeforeAfterPicture {
  kind: "beforeAfter";
  /** Columns of the stage's input and of its output. */
  before: string[];
  after: string[];
}

/**
 * Every kind of picture. Each `*.picture.ts` file adds its own by module augmentation, because a
 * list here would import the stages that import this file.
 */
export interface PictureKinds {
  beforeAfter: BeforeAfterPicture;
}

/** A small, chart-ready digest of what a stage did. The page has one component for each kind. */
export type Picture = PictureKinds[keyof PictureKinds];

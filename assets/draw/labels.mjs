// The size of text in the drawing, at scale 1.

export const FONT = '"Segoe UI", Roboto, "Helvetica Neue", Arial, "Liberation Sans", sans-serif';
export const FONT_SIZE = 16;
export const PILL_HEIGHT = 30;
export const LEAST_LABELLED_SCALE = 0.5;
const MOST_LETTERS = 14;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `600 ${FONT_SIZE}px ${FONT}`;

export const textWidth = (text) => ruler.measureText(text).width;

/** A name as it fits in a pill. Hovering shows all of it. */
export function shorten(name) {
  const letters = [...name.replace(/\s+/g, " ")];
  return letters.length > MOST_LETTERS
    ? `${letters.slice(0, MOST_LETTERS - 1).join("")}…`
    : letters.join("");
}

export const pillWidth = (label) => Math.max(PILL_HEIGHT, textWidth(label) + 13);

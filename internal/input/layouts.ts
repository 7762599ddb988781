// Where the letters of other scripts lie on a keyboard, for terminals that do not say.

const LATIN = "qwertyuiopasdfghjklzxcvbnm";
/** The usual Russian, Ukrainian, Greek, Hebrew, Arabic and Thai layouts, by those keys. */
const LAYOUTS = [
  "йцукенгшщзфывапролдячсмить",
  "           і",
  " ςερτυθιοπασδφγηξκλζχψωβνμ",
  "  קראטוןםפשדגכעיחלךזסבהנמצ",
  "ضصثقفغعهخحشسيبلاتنمئءؤر ىة",
  "ๆไำพะัีรนยฟหกดเ้่าสผปแอิืท",
];

/**
 * What a key with Ctrl counts as, so that Ctrl-C is Ctrl-C in any script. A key of a Latin layout,
 * such as `ç`, is itself.
 *
 * @param base What the terminal says that it gives in the standard layout, or 0.
 */
export function shortcutOf(key: string, base: number): string {
  if (key < "\x80" || /[\p{sc=Latin}\p{sc=Common}\p{sc=Inherited}]/u.test(key)) return key;
  if (base) return String.fromCodePoint(base);
  const small = key.toLowerCase();
  return LATIN[LAYOUTS.find((layout) => layout.includes(small))?.indexOf(small) ?? -1] ?? key;
}

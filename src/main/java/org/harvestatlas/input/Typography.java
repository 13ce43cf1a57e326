package org.harvestatlas.input;

/** What word processors and web pages put in place of the characters on a keyboard. */
public final class Typography {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  private static final String ON_THE_LINE = "0123456789-+";

  /** The mark with which programs from the days of DOS end a file. */
  private static final char END_OF_FILE = 0x1a;

  private Typography() {}

  /** Makes every kind of space an ordinary one, and drops the characters that have no width. */
  public static String plainSpaces(String text) {
    if (isAscii(text) && text.indexOf(END_OF_FILE) < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int type = Character.getType(c);
      if (type == Character.SPACE_SEPARATOR || c == END_OF_FILE) {
        plain.append(' ');
      } else if (c == 0x2062) {
        plain.append('*'); // the "invisible times" of MathML
      } else if (type != Character.FORMAT || c == 0x200c || c == 0x200d) {
        plain.append(c); // the two joiners are part of the spelling in some scripts
      }
    }
    return plain.toString();
  }

  /** Writes typeset signs as typed ones: minus, times, division, comparisons and raised powers. */
  public static String plainMathematics(String text) {
    if (isAscii(text)) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    boolean raised = false;
    for (char c : plainSpaces(text).toCharArray()) {
      int superscript = SUPERSCRIPTS.indexOf(c);
      if (superscript >= 0) {
        plain.append(raised ? "" : "^").append(ON_THE_LINE.charAt(superscript));
      } else {
        plain.append(typed(c));
      }
      raised = superscript >= 0;
    }
    return plain.toString();
  }

  private static String typed(char c) {
    return switch (c) {
      case '−', '–', '—', '‐', '‑', '‒' -> "-";
      case '×', '·', '⋅', '∙', '•', '∗', '✕' -> "*";
      case '÷', '∕', '⁄' -> "/";
      case '≤', '⩽' -> "<=";
      case '≥', '⩾' -> ">=";
      case 'ˆ' -> "^";
      case '′', '’' -> "'";
      // Full-width forms, from East Asian keyboards, lie in the order of ASCII.
      default -> String.valueOf(c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c);
    };
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }
}

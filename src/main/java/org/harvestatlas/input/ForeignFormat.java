package org.harvestatlas.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/** Kinds of file that are not read, so that a user hears that and not of faults in their text. */
enum ForeignFormat {
  SBML("an SBML model", "sbml", "<(\\w+:)?sbml\\b"),
  XML("an XML file", "xml|cellml|cps|stmx|xmile", "\\A\\s*+<\\?xml"),
  MATLAB(
      "MATLAB code", "m|mlx|mat|slx", "(?m)^function\\b[^\\n=]{1,80}=|\\bode(45|23|15s)\\s*+\\("),
  NOTEBOOK("a Jupyter notebook, of Python or other code", "ipynb", "\"nbformat\""),
  PYTHON("Python code", "py", "(?m)^(import \\w|from [\\w.]++ import |def \\w++\\()"),
  JULIA("Julia code", "jl", "(?m)^using [A-Z]");

  private static final Pattern R_FUNCTION = Pattern.compile("(<-|=)\\s*+function\\s*+\\(");

  private final String description;
  private final String endings;
  private final String sign;

  ForeignFormat(String description, String endings, String sign) {
    this.description = description;
    this.endings = endings;
    this.sign = sign;
  }

  /** Refuses a file whose first bytes are those of a format that is not plain text. */
  static void refuseBinary(byte[] bytes, String file) {
    String head = new String(bytes, 0, Math.min(8, bytes.length), ISO_8859_1);
    String problem = null;
    if (head.startsWith("PK\3\4")) {
      problem = "this is a workbook, document or archive, not text. A workbook goes under 'cases'.";
    } else if (head.startsWith("\320\317\21\340")) {
      problem = "this is an old .xls workbook, or one with a password. Save it as CSV or .xlsx.";
    } else if (head.startsWith("\37\213")) {
      problem = "this is a compressed file, not text. Unpack it, or export it from R as CSV.";
    } else if (head.startsWith("{\\rtf") || head.startsWith("%PDF")) {
      problem = "this is a formatted document. Save it as plain text.";
    }
    if (problem != null) {
      throw Place.of(file).error(problem);
    }
  }

  /**
   * Refuses a text that is no job or model, if its content or its file's ending says what it is.
   */
  static void refuse(String text, String file) {
    String ending = Names.fold(file.substring(file.lastIndexOf('.') + 1));
    for (ForeignFormat format : values()) {
      if (ending.matches(format.endings) || Pattern.compile(format.sign).matcher(text).find()) {
        throw Place.of(file)
            .error(
                "this is %s, which is not read. Write its equations in a model file: 'atlas models"
                        .formatted(format.description)
                    + " schaefer --format yaml' prints one to start from. R scripts and XPPAUT"
                    + " files load as they are.");
      }
    }
    if (R_FUNCTION.matcher(text).find()) {
      throw Place.of(file).error("this looks like R code. Give the file the ending .R, or .Rmd.");
    }
  }
}

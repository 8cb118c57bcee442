/* Values as text, exactly as `lamella run` prints them. */
#include "runtime.h"

#include <ctype.h>

const char *const control_names[33] = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP"};

static int is_invisible(int code) {
  return (code >= 0x80 && code <= 0x9f) || (code >= 0x200b && code <= 0x200f) ||
         (code >= 0x2028 && code <= 0x202e) || (code >= 0x2060 && code <= 0x206f) || code == 0xfeff;
}

static void print_string(FILE *out, Value text) {
  const unsigned char *next = CONTENT(text), *end = next + LENGTH(text);
  putc('"', out);
  while (next < end) {
    const unsigned char *start = next;
    int code = read_character(&next, end), following = next < end ? *next : 0;
    if (code == '"' || code == '\\') fprintf(out, "\\%c", code);
    else if (code >= '\a' && code <= '\r') fprintf(out, "\\%c", "abtnvfr"[code - '\a']);
    else if (code < ' ') fprintf(out, "\\%s", control_names[code]);
    else if (code == 0x7f) fputs("\\DEL", out);
    else if (is_invisible(code)) fprintf(out, "\\%d", code);
    else fwrite(start, 1, (size_t)(next - start), out);
    /* An empty escape keeps the next character from reading as part of this one. */
    if ((is_invisible(code) && isdigit(following)) || (code == 0x0e && following == 'H'))
      fputs("\\&", out);
  }
  putc('"', out);
}

static void print_bytes(FILE *out, Value bytes) {
  putc('#', out);
  for (Value i = 0; i < LENGTH(bytes); i++) fprintf(out, "%02x", CONTENT(bytes)[i]);
}

static void print_list(FILE *out, Value list, const char *brackets, void print(FILE *, Value)) {
  putc(brackets[0], out);
  for (; list != NIL; list = FIELD(list, 1)) {
    print(out, FIELD(list, 0));
    if (FIELD(list, 1) != NIL) fputs(", ", out);
  }
  putc(brackets[1], out);
}

static void print_data(FILE *out, Value data) {
  static const char *const names[] = {"Constr", "Map", "List", "I", "B"};
  fputs(names[TAG(data)], out);
  for (Value i = 0; i < SIZE(data); i++) {
    putc(' ', out);
    print_constant(out, FIELD(data, i));
  }
}

static void print_pair(FILE *out, Value pair) {
  putc('(', out);
  print_constant(out, FIELD(pair, 0));
  fputs(", ", out);
  print_constant(out, FIELD(pair, 1));
  putc(')', out);
}

void print_constant(FILE *out, Value v) {
  if (IS_SMALL(v) || HAS_KIND(v, LIMBS)) print_integer(out, v);
  else if (v == TRUE || v == FALSE) fputs(v == TRUE ? "True" : "False", out);
  else if (v == UNIT) fputs("()", out);
  else if (v == NIL || HAS_KIND(v, CONS)) print_list(out, v, "[]", print_constant);
  else if (HAS_KIND(v, BYTES)) print_bytes(out, v);
  else if (HAS_KIND(v, STRING)) print_string(out, v);
  else if (HAS_KIND(v, PAIR)) print_pair(out, v);
  else if (HAS_KIND(v, DATA)) print_data(out, v);
  else fputs("<function>", out);
}

/* ---- See "Observed values" in dialects/core/meaning/outcome.py. */

enum { OF_CONSTRUCTOR, OF_FUNCTION, OF_STRING, OF_BOOL, OF_UNIT, OF_DATA, OF_PAIR };

static void print_item(FILE *out, Value description) { print_observed(out, description, 0); }

static void print_constructor(FILE *out, Value parts, int is_field) {
  Value name = FIELD(FIELD(parts, 0), 0), fields = FIELD(parts, 1);
  int is_enclosed = is_field && fields != NIL;
  if (is_enclosed) putc('(', out);
  fwrite(CONTENT(name), 1, LENGTH(name), out);
  for (; fields != NIL; fields = FIELD(fields, 1)) {
    putc(' ', out);
    print_observed(out, FIELD(fields, 0), 1);
  }
  if (is_enclosed) putc(')', out);
}

static void print_described(FILE *out, Value what, Value parts, int is_field) {
  switch (what) {
    case OF_CONSTRUCTOR: print_constructor(out, parts, is_field); break;
    case OF_STRING: print_string(out, FIELD(FIELD(parts, 0), 0)); break;
    case OF_BOOL: print_constant(out, BOOL(FIELD(FIELD(parts, 0), 0) != 0)); break;
    case OF_UNIT: print_constant(out, UNIT); break;
    case OF_PAIR: print_list(out, parts, "()", print_item); break;
    case OF_DATA:
      if (is_field) putc('(', out);
      print_data(out, FIELD(parts, 0));
      if (is_field) putc(')', out);
      break;
    default: fputs("<function>", out);
  }
}

void print_observed(FILE *out, Value description, int is_field) {
  if (!HAS_KIND(description, DATA)) fputs("<function>", out);
  else if (TAG(description) == DATA_LIST) print_list(out, FIELD(description, 0), "[]", print_item);
  else if (TAG(description) != DATA_CONSTR) print_constant(out, FIELD(description, 0));
  else print_described(out, UNTAG(FIELD(description, 0)), FIELD(description, 1), is_field);
}

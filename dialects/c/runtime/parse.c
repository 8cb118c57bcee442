/* Reading a program's arguments: constants, in the syntax that `lamella run --arg` takes. */
#include "runtime.h"

#include <ctype.h>

static const char *whole, *next;
static int argument_number;

static _Noreturn void expected(const char *what) {
  fprintf(stderr, "<argument %d>:1:%td: syntax error: expected %s\n", argument_number,
          next - whole + 1, what);
  exit(BAD_INPUT);
}

static int is_next(int test(int)) { return test((unsigned char)*next); }

static void skip_space(void) {
  while (is_next(isspace)) next++;
}

/* Take these very characters, if they come next. */
static int take(const char *text) {
  size_t length = strlen(text);
  if (strncmp(next, text, length) != 0) return 0;
  next += length;
  return 1;
}

/* Take a token, and the space after it. */
static int accept(const char *token) {
  const char *start = next;
  if (!take(token)) return 0;
  if (isalpha((unsigned char)*token) && is_next(isalnum)) {
    next = start;
    return 0;
  }
  skip_space();
  return 1;
}

static Value read_integer(void) {
  if (!take("+") && *next != '-' && !is_next(isdigit)) expected("a constant");
  const char *start = next;
  if (next == whole || next[-1] != '+') take("-");
  if (!is_next(isdigit)) expected("a digit");
  while (is_next(isdigit)) next++;
  char *digits = strndup(start, (size_t)(next - start));
  if (!digits) out_of_memory();
  Value integer = integer_of_digits(digits);
  free(digits);
  return integer;
}

/* The next digit's value, or -1. */
static int take_digit(int base) {
  if (!is_next(isxdigit)) return -1;
  int digit = is_next(isdigit) ? *next - '0' : tolower(*next) - 'a' + 10;
  if (digit >= base) return -1;
  next++;
  return digit;
}

static Value read_bytes(void) {
  size_t digits = strspn(next, "0123456789abcdefABCDEF");
  if (digits % 2) expected("an even number of hexadecimal digits");
  Value bytes = new_text(BYTES, NULL, digits / 2);
  for (size_t i = 0; i < digits / 2; i++) {
    int high = take_digit(16);
    CONTENT(bytes)[i] = (unsigned char)(high * 16 + take_digit(16));
  }
  return bytes;
}

static int read_character_code(int base) {
  int code = take_digit(base);
  if (code < 0) expected("an escape");
  for (int digit; (digit = take_digit(base)) >= 0;)
    if ((code = code * base + digit) > 0x10ffff) expected("an escape up to the last character");
  return code >= 0xd800 && code <= 0xdfff ? 0xfffd : code;
}

/* What follows a backslash (Haskell 2010 report, 2.6); -1 if it stands for nothing. */
static int read_escape(void) {
  static const char letters[] = "abfnrtv\\\"'", meanings[] = "\a\b\f\n\r\t\v\\\"'";
  const char *letter = *next ? strchr(letters, *next) : NULL;
  if (letter) return next++, meanings[letter - letters];
  if (take("&")) return -1;
  if (is_next(isspace)) {
    skip_space();
    if (!take("\\")) expected("a backslash to end the gap");
    return -1;
  }
  if (next[0] == '^' && next[1] >= '@' && next[1] <= '_') return next += 2, next[-1] - '@';
  if (take("DEL")) return 0x7f;
  for (int code = 0; code <= ' '; code++) /* SOH comes before SO */
    if (take(control_names[code])) return code;
  return read_character_code(take("x") || take("X") ? 16 : take("o") || take("O") ? 8 : 10);
}

static Value read_string(void) {
  unsigned char *content = NULL;
  size_t length = 0;
  for (size_t room = 0; !take("\"");) {
    if (length + 4 > room) content = resized(content, room = 2 * room + 64);
    if (!*next) expected("the end of the string");
    if (!take("\\")) {
      content[length++] = (unsigned char)*next++;
      continue;
    }
    int code = read_escape();
    if (code >= 0) length += write_character(content + length, code);
  }
  Value string = new_text(STRING, content, length);
  free(content);
  if (!is_utf8(string)) expected("a string in UTF-8");
  return string;
}

/* A type is a letter and then its arguments: i(nteger), b(ytestring), s(tring), t(ruth value),
   u(nit), d(ata), l(ist), p(air); any other letter is a type that has no constants. */
static const char *after_type(const char *type) {
  if (*type == 'p') return after_type(after_type(type + 1));
  return *type == 'l' ? after_type(type + 1) : type + 1;
}

static int has_type(Value v, const char *type) {
  switch (*type) {
    case 'i': return IS_SMALL(v) || HAS_KIND(v, LIMBS);
    case 'b': return HAS_KIND(v, BYTES);
    case 's': return HAS_KIND(v, STRING);
    case 't': return v == TRUE || v == FALSE;
    case 'u': return v == UNIT;
    case 'd': return HAS_KIND(v, DATA);
    case 'p':
      return HAS_KIND(v, PAIR) && has_type(FIELD(v, 0), type + 1) &&
             has_type(FIELD(v, 1), after_type(type + 1));
    case 'l':
      while (HAS_KIND(v, CONS) && has_type(FIELD(v, 0), type + 1)) v = FIELD(v, 1);
      return v == NIL;
    default: return 0;
  }
}

static void print_type(const char *type, int is_argument) {
  static const char letters[] = "ibstudlp";
  static const char *const names[] = {"integer", "bytestring", "string", "bool",
                                      "unit",    "data",       "list",   "pair"};
  const char *letter = strchr(letters, *type), *end = after_type(type);
  int is_enclosed = is_argument && end > type + 1;
  fprintf(stderr, "%s%s", is_enclosed ? "(" : "", letter ? names[letter - letters] : "_");
  for (type++; type < end; type = after_type(type)) {
    putc(' ', stderr);
    print_type(type, 1);
  }
  if (is_enclosed) putc(')', stderr);
}

static Value read_constant(void);

static Value read_typed(const char *type) {
  const char *start = next;
  Value constant = read_constant();
  if (has_type(constant, type)) return constant;
  fprintf(stderr, "<argument %d>:1:%td: expected a constant of type ", argument_number,
          start - whole + 1);
  print_type(type, 0);
  putc('\n', stderr);
  exit(BAD_INPUT);
}

static Value read_list(void) {
  Value list = NIL, *last = &list;
  if (accept("]")) return list;
  do {
    *last = new_pair(CONS, 0, read_constant(), NIL);
    last = &FIELD(*last, 1);
  } while (accept(","));
  if (!accept("]")) expected("',' or ']'");
  return list;
}

static Value read_parenthesised(void) {
  if (accept(")")) return UNIT;
  Value constant = read_constant();
  if (accept(",")) constant = new_pair(PAIR, 0, constant, read_constant());
  if (!accept(")")) expected("')'");
  return constant;
}

static Value read_data(enum DataTag tag, const char *type) {
  Value first = read_typed(type);
  if (tag == DATA_CONSTR) return new_pair(DATA, tag, first, read_typed("ld"));
  Value data = new_object(DATA, tag, 1);
  FIELD(data, 0) = first;
  return data;
}

static Value read_constant(void) {
  if (accept("(")) return read_parenthesised();
  if (accept("[")) return read_list();
  if (accept("True")) return TRUE;
  if (accept("False")) return FALSE;
  if (accept("Constr")) return read_data(DATA_CONSTR, "i");
  if (accept("Map")) return read_data(DATA_MAP, "lpdd");
  if (accept("List")) return read_data(DATA_LIST, "ld");
  if (accept("I")) return read_data(DATA_INTEGER, "i");
  if (accept("B")) return read_data(DATA_BYTES, "b");
  Value constant = take("#") ? read_bytes() : take("\"") ? read_string() : read_integer();
  skip_space();
  return constant;
}

/* `types` is advanced past this argument's type, unless it is null. Nothing here collects. */
Value parse_argument(const char *text, int position, const char **types) {
  whole = next = text;
  argument_number = position;
  if (*types && !**types) {
    fprintf(stderr, "too many arguments: the program takes %d constants\n", position - 1);
    exit(BAD_INPUT);
  }
  skip_space();
  Value constant = *types ? read_typed(*types) : read_constant();
  if (*next) expected("the end of the argument");
  if (*types) *types = after_type(*types);
  return constant;
}

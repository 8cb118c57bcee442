/* UTF-8, as in RFC 3629: no overlong form, no surrogate, nothing past U+10FFFF. */
#include "runtime.h"

static const int least_code[] = {0, 0x80, 0x800, 0x10000};

/* The next character, or -1 if it is malformed. */
int read_character(const unsigned char **next, const unsigned char *end) {
  int code = *(*next)++;
  if (code < 0x80) return code;
  if (code < 0xc0 || code >= 0xf8) return -1;
  int following = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
  code &= 0x3f >> following;
  for (int i = 0; i < following; i++) {
    if (*next == end || (**next & 0xc0) != 0x80) return -1;
    code = code << 6 | (*(*next)++ & 0x3f);
  }
  int is_surrogate = code >= 0xd800 && code <= 0xdfff;
  return code < least_code[following] || code > 0x10ffff || is_surrogate ? -1 : code;
}

/* It returns the number of bytes. */
int write_character(unsigned char *out, int code) {
  static const unsigned char leading[] = {0, 0xc0, 0xe0, 0xf0};
  int following = 3;
  while (code < least_code[following]) following--;
  for (int i = following; i > 0; i--, code >>= 6) out[i] = 0x80 | (code & 0x3f);
  out[0] = (unsigned char)(leading[following] | code);
  return 1 + following;
}

int is_utf8(Value text) {
  const unsigned char *next = CONTENT(text), *end = next + LENGTH(text);
  while (next < end)
    if (read_character(&next, end) < 0) return 0;
  return 1;
}

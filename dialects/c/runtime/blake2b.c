/* The hash that comes from libsodium: OpenSSL 3.0 has BLAKE2b only at 512 bits. */
#include "runtime.h"

#include <sodium.h>

Value builtin_blake2b_256(Value message) {
  Value digest = new_text(BYTES, NULL, 32);
  if (sodium_init() < 0 ||
      crypto_generichash_blake2b(CONTENT(digest), 32, CONTENT(message), LENGTH(message), NULL, 0))
    fail("libsodium cannot compute the hash");
  return settled(digest);
}

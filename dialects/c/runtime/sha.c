/* The hashes that come from OpenSSL's libcrypto. */
#include "runtime.h"

#include <openssl/evp.h>

static Value digest_by(const EVP_MD *algorithm, Value message) {
  Value digest = new_text(BYTES, NULL, 32);
  if (!EVP_Digest(CONTENT(message), LENGTH(message), CONTENT(digest), NULL, algorithm, NULL))
    fail("libcrypto cannot compute the hash");
  return settled(digest);
}

Value builtin_sha2_256(Value message) { return digest_by(EVP_sha256(), message); }
Value builtin_sha3_256(Value message) { return digest_by(EVP_sha3_256(), message); }

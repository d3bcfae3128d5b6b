// Stands in for the digest that the build of another release has written.
#pragma once

#define ANCHORSIM_HEADER_DIGEST "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"

/** What every route shares: reading bodies, error answers, paging, cookies, CORS and the caller's address. */
@NullMarked
package dev.rescind.auth.http;

import org.jspecify.annotations.NullMarked;

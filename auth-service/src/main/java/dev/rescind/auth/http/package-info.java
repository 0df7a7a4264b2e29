/** What every route shares: errors, JSON answers, paging, cookies, CORS, and who calls from which address. */
@NullMarked
package dev.rescind.auth.http;

import org.jspecify.annotations.NullMarked;

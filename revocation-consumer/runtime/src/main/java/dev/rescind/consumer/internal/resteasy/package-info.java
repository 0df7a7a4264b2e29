/** Internal. Refusals as answers of RESTEasy Classic. */
@NullMarked
package dev.rescind.consumer.internal.resteasy;

import org.jspecify.annotations.NullMarked;

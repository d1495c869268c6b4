/** JSON. */
package org.copos.io.internal.json;

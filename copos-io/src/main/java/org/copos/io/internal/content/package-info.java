/** What a file holds, whatever its format, and how rows or entries become a symmetric matrix. */
package org.copos.io.internal.content;

/** How numbers are worded, shared with the command so that a headline and the lines under it agree. */
package org.copos.frontend.text;

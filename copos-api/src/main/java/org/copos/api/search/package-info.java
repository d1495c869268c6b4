/** Tools for oracles that evaluate a number of points known in advance, such as a grid or a sample. */
package org.copos.api.search;

/** The keys of a problem file, which JSON, .npz and .mat files share as a tree of named values. */
package org.copos.io.internal.document;

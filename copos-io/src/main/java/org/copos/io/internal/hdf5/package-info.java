/** The part of HDF5 that MATLAB writes: the first superblock and object headers, groups as symbol tables, and datasets
 * that are compact, contiguous or in deflated chunks. Names follow the HDF5 File Format Specification.
 *
 * <p>The library jHDF reads more, but it complains on standard error where no logger is installed, and with what it
 * needs it would add four jars to a linked runtime. */
package org.copos.io.internal.hdf5;

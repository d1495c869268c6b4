/** The .npy and .npz files of NumPy and SciPy. */
package org.copos.io.internal.numpy;

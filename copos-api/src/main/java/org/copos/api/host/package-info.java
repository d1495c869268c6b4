/** Where a long search keeps its state and hands out its parts. Shared among the modules of copos only. */
package org.copos.api.host;

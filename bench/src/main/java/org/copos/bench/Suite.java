package org.copos.bench;

/** A group of measurements that prints its own tables. */
interface Suite {
    void run(Bench bench);
}

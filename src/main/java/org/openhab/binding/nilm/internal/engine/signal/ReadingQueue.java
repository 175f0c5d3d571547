/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.engine.signal;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Settings;

/** A queue of readings in primitive arrays. */
@NonNullByDefault
public final class ReadingQueue {
    private static final int FIELDS = 6;

    private double[] ring = new double[64 * FIELDS];
    private int head;
    private int size;

    /** @param gain what a heater draws at this reading's voltage, as a share of what it usually draws */
    void add(double time, double watts, double volts, double gain, double reactive) {
        if (size * FIELDS == ring.length) {
            double[] larger = new double[2 * ring.length];
            System.arraycopy(ring, head, larger, 0, ring.length - head);
            System.arraycopy(ring, 0, larger, ring.length - head, head);
            ring = larger;
            head = 0;
        }
        int at = slot(size++);
        ring[at] = time;
        ring[at + 1] = watts;
        ring[at + 2] = volts;
        ring[at + 3] = gain;
        ring[at + 4] = 0;
        ring[at + 5] = reactive;
    }

    public void addFrom(ReadingQueue other, int index) {
        add(other.time(index), other.watts(index), other.volts(index), other.gain(index), other.reactive(index));
        ring[slot(size - 1) + 4] = other.hidden(index);
    }

    public void addAll(ReadingQueue other) {
        for (int i = 0; i < other.size; i++) {
            addFrom(other, i);
        }
    }

    public void removeFirst() {
        head = slot(1);
        size--;
    }

    public int size() {
        return size;
    }

    public double time(int index) {
        return ring[slot(index)];
    }

    public double watts(int index) {
        return ring[slot(index) + 1];
    }

    public double volts(int index) {
        return ring[slot(index) + 2];
    }

    public double gain(int index) {
        return ring[slot(index) + 3];
    }

    /** Watts that solar panels may have taken off a reading; infinite if it says nothing at all. */
    public double hidden(int index) {
        return ring[slot(index) + 4];
    }

    /** Var; NaN if the meter gives none. */
    double reactive(int index) {
        return ring[slot(index) + 5];
    }

    void hideFirst(double watts) {
        ring[head + 4] = watts;
    }

    /** The mains as it would be at the usual voltage. */
    double level(int index) {
        return watts(index) / gain(index);
    }

    private int slot(int index) {
        int at = head + index * FIELDS;
        return at < ring.length ? at : at - ring.length;
    }

    /** The position of the last reading that the longest live lag has in view. */
    int lastNearby() {
        int last = size - 1;
        while (time(last) - time(0) > Settings.MAX_LAG + Delay.GRACE) {
            last--;
        }
        return last;
    }
}

package intercom.codec.internal.entropy;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * An adaptive Huffman code, after Faller, Gallager and Knuth. Nodes are kept in order of weight with siblings side by
 * side and the root last, so a node's code bit is the parity of its place.
 */
final class HuffmanTree {
    private final int root;
    private final int[] weight;
    private final int[] parent;

    /** The place of a node's first child, or the complement of a leaf's symbol. */
    private final int[] content;

    private final int[] leaf;

    private record Node(int weight, int content) {}

    /** The code for symbols that have been seen so many times each. */
    HuffmanTree(int[] counts) {
        root = 2 * counts.length - 2;
        weight = new int[root + 1];
        parent = new int[root + 1];
        content = new int[root + 1];
        leaf = new int[counts.length];
        Queue<Node> leaves = new ArrayDeque<>(IntStream.range(0, counts.length)
                .mapToObj(symbol -> new Node(counts[symbol], ~symbol))
                .sorted(Comparator.comparingInt(Node::weight))
                .toList());
        Queue<Node> joined = new ArrayDeque<>();
        for (int place = 0; place <= root; place++) {
            boolean takeLeaf =
                    joined.isEmpty() || (!leaves.isEmpty() && leaves.element().weight <= joined.element().weight);
            Node node = (takeLeaf ? leaves : joined).remove();
            weight[place] = node.weight;
            put(place, node.content);
            if (place % 2 == 1) {
                joined.add(new Node(weight[place - 1] + weight[place], place - 1));
            }
        }
    }

    void copyFrom(HuffmanTree other) {
        for (int place = 0; place <= root; place++) {
            weight[place] = other.weight[place];
            put(place, other.content[place]);
        }
    }

    void write(int symbol, RangeEncoder out) {
        writePath(leaf[symbol], out);
        count(symbol);
    }

    int read(RangeDecoder in) {
        int place = root;
        while (content[place] >= 0) {
            place = content[place] + in.bits(1);
        }
        int symbol = ~content[place];
        count(symbol);
        return symbol;
    }

    private void writePath(int place, RangeEncoder out) {
        if (place != root) {
            writePath(parent[place], out);
            out.bits(place, 1);
        }
    }

    /** Before a node grows it trades places with the last of its weight, which keeps the order. */
    private void count(int symbol) {
        int place = leaf[symbol];
        while (place != root) {
            int last = place;
            while (weight[last + 1] == weight[place]) {
                last++;
            }
            int moved = content[place];
            put(place, content[last]);
            put(last, moved);
            weight[last]++;
            place = parent[last];
        }
        weight[root]++;
    }

    private void put(int place, int value) {
        content[place] = value;
        if (value < 0) {
            leaf[~value] = place;
        } else {
            parent[value] = place;
            parent[value + 1] = place;
        }
    }
}

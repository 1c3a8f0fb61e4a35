/* Reads a count and that many numbers, and writes them in order, and then their mean. */
const int most = 0x10;
int swaps, list[16];

void sort(int v[], const int count) {
    int i = 1;
    while (i < count) {
        int j, held;
        held = v[j = i++];
        while (j > 0 && !(v[j - 1] <= held)) {
            v[j] = v[j - 1];
            --j;
            swaps += 1;
        }
        v[j] = held;
    }
}

int sum(int v[], int count) {
    if (count == 0) return 0; else return v[count - 1] + sum(v, count - 1);
}

int main() {
    int count, i, mean;
    read(count);
    if (count >= most || count != count % 020) return -1 * -2;  // too many
    while (i < count) read(list[i++]);
    sort(list, count);
    i -= count;
    while (i < count) write(list[i++]);
    lf();
    mean = sum(list, count);
    mean *= 2; mean /= 2 * count; mean %= 1000 / 1;
    write(mean);
    return swaps;
}

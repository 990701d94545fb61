import java.util.concurrent.locks.StampedLock;

class Misuse {
    void update() {
        StampedLock lock = new StampedLock();
        long stamp = lock.writeLock();
        lock.unlockRead(stamp); // expect: locks/StampedLock/unbalanced
    }
}

/* Only the names of the symbols matter: the library is never loaded. */
void DES_set_key(void), DES_ecb_encrypt(void), EVP_aes_256_gcm(void);

void Java_com_acme_vault_Native_1Keys_secret(void) {
    EVP_aes_256_gcm();
#ifdef WEAK
    DES_set_key();
    DES_ecb_encrypt();
#endif
}

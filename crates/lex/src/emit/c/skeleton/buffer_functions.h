//@ The declarations that need nothing from the user's definitions.
//@ unless cpp
//@ unless reentrant
//@ if array
extern char @{yy}text[];
//@ else
extern char *@{yy}text;
//@ end
extern int @{yy}leng;
extern int @{yy}lineno;
extern int @{yy}_flex_debug;
extern FILE *@{yy}in, *@{yy}out;

//@ end
void @{yy}restart(FILE *rlex_file@{last});
YY_BUFFER_STATE @{yy}_create_buffer(FILE *rlex_file, int rlex_size@{last});
void @{yy}_switch_to_buffer(YY_BUFFER_STATE rlex_buffer@{last});
void @{yy}_flush_buffer(YY_BUFFER_STATE rlex_buffer@{last});
void @{yy}_delete_buffer(YY_BUFFER_STATE rlex_buffer@{last});
void @{yy}push_buffer_state(YY_BUFFER_STATE rlex_buffer@{last});
void @{yy}pop_buffer_state(@{only});
//@ if yy_scan_buffer
YY_BUFFER_STATE @{yy}_scan_buffer(char *rlex_base, yy_size_t rlex_size@{last});
//@ end
//@ if yy_scan_bytes
YY_BUFFER_STATE @{yy}_scan_bytes(const char *rlex_bytes, int rlex_length@{last});
//@ end
//@ if yy_scan_string
YY_BUFFER_STATE @{yy}_scan_string(const char *rlex_string@{last});
//@ end

//@ end
void *@{yy}alloc(yy_size_t rlex_size@{last});
void *@{yy}realloc(void *rlex_block, yy_size_t rlex_size@{last});
void @{yy}free(void *rlex_block@{last});

struct warm_point { int x, y; };
extern int warm_level;
int warm_open(const char *path);
